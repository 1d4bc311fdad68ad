// Short runs of the system's programs, whose absence is no failure.

const versions = new Map<string, string>();

export async function versionOf(program: string): Promise<string> {
  const version = versions.get(program) ?? (await ask(program, ["--version"])) ?? "";
  versions.set(program, version);
  return version;
}

/** Returns what the program printed, or undefined if it failed or is not there. `descriptors` may have gaps. */
export async function ask(program: string, args: string[], descriptors: number[] = []): Promise<string | undefined> {
  const { spawnSync } = await import("node:child_process");
  const { status, stdout } = spawnSync(program, args, {
    stdio: ["ignore", "pipe", "ignore", ...Array.from(descriptors, (descriptor) => descriptor ?? ("ignore" as const))],
    env: { PATH: [process.env.PATH, "/usr/bin:/bin"].filter(Boolean).join(":") },
  });
  return status === 0 ? String(stdout) : undefined;
}
