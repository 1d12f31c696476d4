"""A throwaway Tollport to try, set up through its commands and its HTTP API alone."""
