"""The grants that restricting gives: `rulings` on accounts, the `plan` for all, and `staging`."""
