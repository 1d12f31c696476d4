"""The commands that work on a running server, over REST."""
