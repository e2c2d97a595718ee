// One thread of the full-wave solver. Its first message brings the kernel, and each later one a call.
let calls: WebAssembly.Exports;

addEventListener('message', ({ data: { module, memory, name, args } }) => {
  if (module) calls = new WebAssembly.Instance(module, { env: { memory } }).exports;
  else (calls[name] as CallableFunction)(...args);
  postMessage('done');
});

addEventListener('messageerror', () => postMessage('failed'));
