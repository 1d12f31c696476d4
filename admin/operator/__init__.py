"""Commands that work on the database and the store directly."""
