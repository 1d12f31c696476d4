"""One search for staff: customers, addresses, orders, Stripe's ids and requests."""
