"""What is sold: products, their releases and versions, and how much each is used."""
