# Decide at most k values, and the common input if there is one and no process fails.
# After De Prisco, Malkhi and Reiter, "On k-Set Consensus Problems in Asynchronous Systems" (2001).
# The condition is WV2, as commonly stated. It binds more runs than it names: the absent may be only slow.
# For asynchronous crashes only. With liars or in synchronous rounds, asking that of every absent process is asking too much.
colored = True
k = param("k", 2)  # the most values decided, "none" among them
inputs = range(param("values", 3))  # the number of input values
outputs = list(inputs) + ["none"]

def allowed(ins, outs):
    if len(ins) == processes and len(set(ins.values())) == 1:
        return outs == ins
    return len(set(outs.values())) <= k
