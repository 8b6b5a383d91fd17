export { OfflineVoice } from './offline-voice.js';
