"""Which rows and fields an actor may read and write, and the only code that applies that."""
