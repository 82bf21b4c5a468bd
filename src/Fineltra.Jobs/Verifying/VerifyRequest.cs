using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Verifying;

/// <summary>What <c>fineltra verify</c> is asked: was the store's result made from its original with these options?</summary>
internal sealed record VerifyRequest(ChainRequest Chain, Store Store) : RunRequest(Chain, Store);
