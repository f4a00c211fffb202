/** The other samplers that an instrument can be written for, by the extension of the file that they open. */
export const EXPORT_FORMATS = {
  sfz: { label: 'SFZ', players: 'For sfizz, sforzando and most other samplers' },
  dspreset: { label: 'DecentSampler', players: 'For the free DecentSampler plug-in' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const EXPORT_FORMAT_IDS = Object.keys(EXPORT_FORMATS) as ExportFormat[];
