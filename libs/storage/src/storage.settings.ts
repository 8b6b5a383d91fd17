import type { Environment } from '#platform';

export interface Folder {
  readonly path: string;
  /** Where users reach the API, which serves the folder's signed URLs. */
  readonly publicUrl: string;
}

export interface Bucket {
  readonly name: string;
  readonly region: string;
  /** Amazon's, if undefined. */
  readonly endpoint: string | undefined;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
}

export class StorageSettings {
  readonly place: { readonly folder: Folder } | { readonly bucket: Bucket };

  constructor(env: Environment) {
    const bucket = env.optional('S3_BUCKET');
    this.place = bucket === undefined ? { folder: readFolder(env) } : { bucket: readBucket(env, bucket) };
  }
}

function readFolder(env: Environment): Folder {
  return {
    path: env.required('STORAGE_DIR', 'a folder for files that every app can reach, or set S3_BUCKET'),
    publicUrl: env.url('PUBLIC_URL', 'the address at which users reach the API', ['https', 'http']),
  };
}

function readBucket(env: Environment, name: string): Bucket {
  return {
    name,
    region: env.required('S3_REGION', "the bucket's region, such as us-east-1"),
    endpoint: env.optional('S3_ENDPOINT') && env.url('S3_ENDPOINT', 'the S3 service', ['https', 'http']),
    accessKeyId: env.required('S3_ACCESS_KEY_ID', 'a key that can list, read, write and delete in S3_BUCKET'),
    secretAccessKey: env.required('S3_SECRET_ACCESS_KEY', 'the secret of S3_ACCESS_KEY_ID'),
  };
}
