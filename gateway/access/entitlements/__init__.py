"""What staff change to decide who has what: products, grants, capabilities and plans."""
