"""Handing out licences. It is here, above billing, since a licence ends with the period paid."""
