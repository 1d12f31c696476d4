"""What Stripe's state means, as functions of plain values. No Stripe and no SQL."""
