"""Who is asking: tenants, users, credentials, tokens and browser sessions."""
