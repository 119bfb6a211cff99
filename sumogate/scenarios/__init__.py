"""`build` and `import`: making a scenario, and opening it again."""
