using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: TestFramework("Fineltra.Tests.Support.SuiteFramework", "Fineltra.Tests")]

namespace Fineltra.Tests.Support;

/// <summary>xUnit with what its version 2 lacks: the traits of the running test, servers that all tests share, and an order of starting.</summary>
public sealed class SuiteFramework(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    protected override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName) =>
        new SuiteExecutor(assemblyName, SourceInformationProvider, DiagnosticMessageSink);

    private sealed class SuiteExecutor(AssemblyName assembly, ISourceInformationProvider sources, IMessageSink diagnostics)
        : XunitTestFrameworkExecutor(assembly, sources, diagnostics)
    {
        protected override async void RunTestCases(
            IEnumerable<IXunitTestCase> testCases, IMessageSink executionMessageSink, ITestFrameworkExecutionOptions executionOptions)
        {
            using var runner = new SuiteRunner(TestAssembly, testCases, DiagnosticMessageSink, executionMessageSink, executionOptions);
            await runner.RunAsync();
        }
    }

    private sealed class SuiteRunner(
        ITestAssembly assembly, IEnumerable<IXunitTestCase> tests, IMessageSink diagnostics, IMessageSink results, ITestFrameworkExecutionOptions options)
        : XunitTestAssemblyRunner(assembly, tests, diagnostics, results, options)
    {
        protected override IMessageBus CreateMessageBus() => new StartWatchingBus(base.CreateMessageBus());

        /// <summary>xUnit hands all collections to the thread pool at once, which keeps no order. None here asks to run alone, and none can.</summary>
        protected override async Task<RunSummary> RunTestCollectionsAsync(IMessageBus messageBus, CancellationTokenSource cancellationTokenSource)
        {
            // More tests than cores, since some wait for a disk or a server.
            int atOnce = ExecutionOptions.MaxParallelThreads() is > 0 and int chosen ? chosen : Environment.ProcessorCount * 3 / 2;

            // Each running test blocks a thread of the pool, and what it waits for needs another. By itself the pool adds only two a second.
            ThreadPool.SetMinThreads(atOnce + (4 * Environment.ProcessorCount), 1);

            var total = new RunSummary();
            await Parallel.ForEachAsync(OrderTestCollections(), new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (next, _) =>
            {
                (ITestCollection collection, List<IXunitTestCase> cases) = next;
                RunSummary summary = await RunTestCollectionAsync(messageBus, collection, cases, cancellationTokenSource);
                lock (total)
                {
                    total.Aggregate(summary);
                }
            });
            return total;
        }

        protected override Task BeforeTestAssemblyFinishedAsync()
        {
            Aggregator.Run(Judges.StopAll);
            return base.BeforeTestAssemblyFinishedAsync();
        }
    }

    /// <summary>xUnit announces a test in the test's own flow, and before its class is constructed. A hook for "before the test" comes after that.</summary>
    private sealed class StartWatchingBus(IMessageBus inner) : IMessageBus
    {
        public bool QueueMessage(IMessageSinkMessage message)
        {
            if (message is ITestStarting starting)
            {
                Judges.Enter(starting.TestCase);
            }

            return inner.QueueMessage(message);
        }

        public void Dispose() => inner.Dispose();
    }
}
