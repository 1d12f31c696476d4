"""The HTTP handlers of the distribution API, and the rules that guard them."""
