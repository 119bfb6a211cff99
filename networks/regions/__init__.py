"""The protected region: reading its outline, proposing one, and finding its gates."""
