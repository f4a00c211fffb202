// Sends its input to the page as it is. It runs in a context of its own, apart from the instrument.
const BLOCK_FRAMES = 2048;

class CaptureProcessor extends AudioWorkletProcessor {
  private readonly block = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  private filled = 0;

  process([[left, right = left]]: Float32Array[][]): boolean {
    for (let i = 0; i < (left?.length ?? 0); i++) {
      this.block[0][this.filled] = left[i];
      this.block[1][this.filled] = right[i];
      if (++this.filled < BLOCK_FRAMES) continue;
      this.port.postMessage(this.block);
      this.filled = 0;
    }
    return true;
  }
}

registerProcessor('multum-capture', CaptureProcessor);
