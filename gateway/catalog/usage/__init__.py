"""Counting what customers fetch or ask for, and reporting it to staff."""
