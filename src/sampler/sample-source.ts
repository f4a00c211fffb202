/** A file, a blob or an address. It stands alone so that the published types hold nothing internal. */
export type SampleSource = Blob | URL | string;
