"""The OCI distribution API and its token endpoint."""
