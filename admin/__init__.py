"""The REST API for staff, and the operator's commands."""
