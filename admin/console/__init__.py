"""The console: pages for staff, on the same services and policies as REST."""
