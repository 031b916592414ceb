# Decide at most k values, each an input if no process fails.
# After De Prisco, Malkhi and Reiter, "On k-Set Consensus Problems in Asynchronous Systems" (2001).
# The condition is WV1, as commonly stated. It binds more runs than it names: the absent may be only slow.
# For asynchronous crashes only. With liars or in synchronous rounds, asking that of every absent process is asking too much.
colored = True
k = param("k", 2)  # the most values decided, "none" among them
inputs = range(param("values", 3))  # the number of input values
outputs = list(inputs) + ["none"]

def allowed(ins, outs):
    decided = set(outs.values())
    if len(ins) == processes and any([v not in ins.values() for v in decided]):
        return False
    return len(decided) <= k
