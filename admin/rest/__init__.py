"""`/v1/admin`. Each handler calls one service function."""
