// Bundles the page into the folder that is named, and first installs the locked packages if they are missing or outdated.
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";

const folder = argv[2] ?? "../../../artifacts/page";
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// A page that no longer builds must not live on as an old one.
rmSync(folder, { recursive: true, force: true });
if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) {
    execSync("npm ci --omit=dev --ignore-scripts --no-audit --no-fund --fetch-retries=1", { stdio: "inherit" });
}

const { build } = await import("esbuild");
const { metafile } = await build({
    entryPoints: { app: "src/main.ts" },
    outdir: folder,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
});
mkdirSync(folder, { recursive: true });
for (const name of ["index.html", "icon.svg"]) {
    copyFileSync(join("src", name), join(folder, name));
}

const bundled = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
const packages = new Set(bundled.flatMap((path) => /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
writeFileSync(join(folder, "licences.txt"), [...packages].sort().map((path) => {
    const { name, version } = JSON.parse(readFileSync(join(path, "package.json"), "utf8"));
    const licence = readdirSync(path).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(join(path, licence), "utf8").trim()}\n`;
}).join("\n\n"));
