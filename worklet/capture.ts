// Sends its input to the page as it is, until it gets any message.
const BLOCK_FRAMES = 1024;

class CaptureProcessor extends AudioWorkletProcessor {
  private readonly block = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  private filled = 0;
  private isOpen = true;

  constructor() {
    super();
    this.port.onmessage = () => (this.isOpen = false);
  }

  process(inputs: Float32Array[][]): boolean {
    const input = inputs[0];
    for (let i = 0; input.length > 0 && i < input[0].length; i++) {
      this.block[0][this.filled] = input[0][i];
      this.block[1][this.filled] = input[input.length > 1 ? 1 : 0][i];
      if (++this.filled < BLOCK_FRAMES) continue;
      this.port.postMessage(this.block);
      this.filled = 0;
    }
    return this.isOpen;
  }
}

registerProcessor('multum-capture', CaptureProcessor);
