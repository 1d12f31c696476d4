"""Telling a vendor's own systems what happens, by the Standard Webhooks specification."""
