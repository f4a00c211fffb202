/** The budget for pages of audio, in megabytes. */
export const MEMORY_MEGABYTES = { least: 16, usual: 256, most: 4000 } as const;
