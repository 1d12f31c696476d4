"""Copying a product's releases from where its pipeline publishes them."""
