using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Rectifying;
using Fineltra.Workbench.Hosting;

namespace Fineltra.Workbench.Tasks;

/// <summary>Fills every place of the page with the sample village, as if the user had dropped its files.</summary>
internal static class SampleTask
{
    public static void Run(Reply reply)
    {
        Copy("mesh", "mesh");
        Copy("data", "data");
        Copy("pairs", "pairs");
        string mesh = Copy("checkedMesh", "mesh"), before = Copy("before", "data");
        Upload("after", Path.GetFileNameWithoutExtension(before) + "_entzerrt" + Path.GetExtension(before), path =>
        {
            var request = new TransformRequest(new([mesh]), new FileStore(before, path)) { NoReceipt = true, Disk = Workspace.Disk };
            Rectifier.Standard.Transform(request, progress: null, reply.Cancellation);
        });

        string Copy(string role, string folder)
        {
            string resource = Resources.Names.Single(name => name.StartsWith($"sample/{folder}/", StringComparison.Ordinal));
            return Upload(role, resource.Split('/')[^1], path =>
            {
                using Stream content = Resources.Open(resource), file = File.Create(path);
                content.CopyTo(file);
            });
        }

        string Upload(string role, string name, Action<string> write)
        {
            string id = Gate.NewToken(), path = reply.Workspace.PlaceFor(id, name);
            write(path);
            reply.Add(json =>
            {
                json.WriteStartObject(role);
                json.WriteString("id", id);
                json.WriteStrings("names", [name]);
                json.WriteNumber("bytes", new FileInfo(path).Length);
                json.WriteEndObject();
            });
            return path;
        }
    }
}
