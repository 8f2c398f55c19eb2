// Compiles src/ifs/kernel.as into kernel-bytes.ts. With --check, only says whether that is current.
import { readFile, writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

const source = new URL("../src/ifs/kernel.as", import.meta.url);
const target = new URL("../src/ifs/kernel-bytes.ts", import.meta.url);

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
  console.error("kernel-bytes.ts is out of date. Run: npm run kernel");
  process.exitCode = 1;
}
