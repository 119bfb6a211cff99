"""From detector readings to what controllers see: n, the gates' queues, and each approach."""
