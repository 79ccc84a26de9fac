"""From bytes to text, numbers and tables, whatever program or locale saved them."""
