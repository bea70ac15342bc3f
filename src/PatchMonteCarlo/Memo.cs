using System.Collections.Concurrent;

namespace PatchMonteCarlo;

/// <summary>A function that computes each result once, whichever threads ask for it.</summary>
internal sealed class Memo<TKey, TValue>(Func<TKey, TValue> compute)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, Lazy<TValue>> results = [];

    public IEnumerable<(TKey Key, TValue Value)> Known =>
        results.Where(pair => pair.Value.IsValueCreated).Select(pair => (pair.Key, pair.Value.Value));

    public TValue this[TKey key] => results.GetOrAdd(key, static (key, f) => new(() => f(key)), compute).Value;
}
