"""What staff and operators use: REST, the console and the commands."""
