import { EXPORT_FORMAT_IDS } from '../instrument/export-formats';
import { MODES } from '../instrument/modes';
import { MOST_SLICES } from '../instrument/slices/chop';

export const HELP = `Multum, a sampler that does not alias.

Usage
  multum [serve] [--port N] [--no-open]             Serve the app on 127.0.0.1 and open it
  multum render INSTRUMENT SONG.mid -o OUT.wav      Play a MIDI file on an instrument
  multum convert IN -o OUT.wav --rate HZ            Change the sample rate of an audio file
  multum export INSTRUMENT -o OUT.zip               Write an instrument for another sampler, whole or sliced
  multum export INSTRUMENT -o OUT.multum            Or save it as one file, with all its settings
  multum inspect FILE [--choose PATH]               Describe a file or folder as JSON

INSTRUMENT is an audio file, an SFZ file, a SoundFont, a .multum file, a zip, a folder,
or DecentSampler's .dspreset, .dslibrary or .dsbundle.

Options of render and convert
  -o, --output FILE       The WAV file to write
  --rate HZ               8000 to 768000; render defaults to 48000
  --format F              s16 or s24 (both dithered), or f32; the default is s24
  --gain DB               Change the level, as in --gain -3
  --q30                   Use XCORE-Q30 integer arithmetic (in render, with mip or mip-hq)

Options of render
  --mode M                ${MODES.join(', ')};
                          the default is mip-hq, or what a .multum file was saved with
  --effects               Play the reverb and chorus that the song and a SoundFont ask for
  --memory MB             The budget for audio in memory; the default is 192

Options of export
  -o, --output FILE       The .zip, .dslibrary or .multum file to write
  --format F              What a zip holds beside the samples: ${EXPORT_FORMAT_IDS.join(' or ')}; the default is sfz.
                          Whatever it cannot carry is listed as a warning
  --slice transients      Chop its sample at the hits, onto the keys from 36 up
  --slice N               Or into N equal parts, from 1 to ${MOST_SLICES}

Options of render and export
  --preset BANK:PROGRAM   The SoundFont preset to start with, as in 0:4
  --choose PATH           The instrument to take from a zip or folder that holds several
  --assume A,B            Other readings of loose samples, which inspect lists and also takes
  --tuning FILE.scl       A Scala scale, with the .kbm of the same name if one lies beside it

  -h, --help              Show this text
  -v, --version           Show the version

The exit code is 1 for a file that cannot be used, and 2 for a wrong call.`;
