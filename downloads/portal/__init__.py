"""The portal's product pages."""
