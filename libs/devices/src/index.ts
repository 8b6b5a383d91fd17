export { Device, DTMF_MODES, type DtmfMode } from './device.js';
export { DevicesModule } from './devices.module.js';
export { Devices } from './devices.js';
export { Registrations } from './registrations/registrations.js';
export { DeviceNames } from './device-names.js';
