"""Gate control: from an observation of n and the queues to a flow for each gate."""
