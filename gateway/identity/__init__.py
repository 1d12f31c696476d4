"""Who is asking: tenants, users, credentials and registry tokens."""
