// Compiles each kernel.as into the kernel-bytes.ts beside it. With --check, only says whether they
// are current.
import { readFile, writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

for (const folder of ["src/ifs/render", "src/plates/tone", "src/fit/optimise"]) {
  const source = new URL(`../${folder}/kernel.as`, import.meta.url);
  const target = new URL("kernel-bytes.ts", source);

  const { binary, stderr } = await asc.compileString(await readFile(source, "utf8"), {
    optimizeLevel: 3,
    runtime: "stub",
    enable: ["simd"],
    importMemory: true,
    noAssert: true,
  });
  if (!binary) throw new Error(stderr.toString());

  const module = `// Made from kernel.as by \`npm run kernel\`.
export const KERNEL_BASE64 =
  "${Buffer.from(binary).toString("base64")}";
`;

  if (!process.argv.includes("--check")) await writeFile(target, module);
  else if ((await readFile(target, "utf8")) !== module) {
    console.error(`${folder}/kernel-bytes.ts is out of date. Run: npm run kernel`);
    process.exitCode = 1;
  }
}
