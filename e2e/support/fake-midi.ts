declare global {
  interface Window {
    fakeMidi: {
      plug(name: string): void;
      unplug(name: string): void;
      send(name: string, bytes: number[]): void;
    };
  }
}

/**
 * Runs in the page before its own scripts, and stands in for `navigator.requestMIDIAccess` and for
 * nothing above it. One keyboard is plugged in at first.
 */
export function installFakeMidi() {
  const access = Object.assign(new EventTarget(), {
    inputs: new Map(),
    outputs: new Map(),
    sysexEnabled: false,
  });

  function emit(target: EventTarget, type: string, fields: object) {
    const event = Object.assign(new Event(type), fields);
    target.dispatchEvent(event);
    Reflect.get(target, `on${type}`)?.call(target, event);
  }

  class Port extends EventTarget {
    type = 'input';
    manufacturer = 'Test';
    state = 'disconnected';
    connection = 'closed';

    constructor(name: string) {
      super();
      Object.assign(this, { id: `id of ${name}`, name });
    }
    change(fields: { state?: string; connection: string }) {
      if (Object.entries(fields).every(([field, value]) => Reflect.get(this, field) === value)) return this;
      Object.assign(this, fields);
      for (const target of [this, access]) emit(target, 'statechange', { port: this });
      return this;
    }
    async open() {
      await Promise.resolve();
      return this.change({ connection: this.state === 'connected' ? 'open' : 'pending' });
    }
    async close() {
      await Promise.resolve();
      return this.change({ connection: 'closed' });
    }
  }

  const ports = new Map();
  window.fakeMidi = {
    plug(name) {
      const port = ports.get(name) ?? new Port(name);
      ports.set(name, port);
      access.inputs.set(port.id, port);
      port.change({ state: 'connected', connection: port.connection === 'pending' ? 'open' : 'closed' });
    },
    unplug(name) {
      const port = ports.get(name);
      access.inputs.delete(port.id);
      port.change({ state: 'disconnected', connection: port.connection === 'open' ? 'pending' : 'closed' });
    },
    send(name, bytes) {
      emit(ports.get(name), 'midimessage', { data: Uint8Array.from(bytes) });
    },
  };
  window.fakeMidi.plug('Test Keyboard');
  navigator.requestMIDIAccess = async () => access as unknown as MIDIAccess;
}
