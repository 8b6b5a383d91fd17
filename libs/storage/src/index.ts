export { FILES_PATH, FolderStorage } from './folder-storage.js';
export { Storage } from './storage.js';
export { openStorage, StorageModule } from './storage.module.js';
export { StorageSettings } from './storage.settings.js';
