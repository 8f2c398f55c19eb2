// Vite is Astro's dependency and not ours, so its types are reached through Astro's.
import type { AstroUserConfig, HookParameters } from "astro";

type ViteConfig = NonNullable<AstroUserConfig["vite"]>;

export type VitePlugin = NonNullable<ViteConfig["plugins"]>[number];
export type ViteServer = HookParameters<"astro:server:setup">["server"];
