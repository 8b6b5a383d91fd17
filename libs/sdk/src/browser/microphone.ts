import { TollwireError } from './error.js';

/** A device's id, constraints for `getUserMedia`, or a stream of your own, which is neither muted nor stopped. */
export type Microphone = string | MediaTrackConstraints | MediaStream;

/** Their labels are empty until the user has allowed the page a microphone. */
export async function listMicrophones(): Promise<MediaDeviceInfo[]> {
  return (await devices().enumerateDevices()).filter(({ kind }) => kind === 'audioinput');
}

/** The track is the caller's to stop. */
export async function openMicrophone(microphone: Microphone = {}): Promise<MediaStreamTrack> {
  try {
    const [track] =
      microphone instanceof MediaStream
        ? microphone
            .getAudioTracks()
            .slice(0, 1)
            .map((theirs) => theirs.clone())
        : (await devices().getUserMedia({ audio: constraintsOf(microphone) })).getAudioTracks();
    if (!track) throw new Error('The stream has no audio track.');
    return track;
  } catch (error) {
    throw TollwireError.from(error, 'microphone_unavailable');
  }
}

function constraintsOf(microphone: string | MediaTrackConstraints): MediaTrackConstraints {
  return typeof microphone === 'string' ? { deviceId: { exact: microphone } } : microphone;
}

function devices(): MediaDevices {
  if (isSecureContext) return navigator.mediaDevices;
  throw new TollwireError(
    'microphone_unavailable',
    'Only a page on HTTPS or localhost can use a microphone.',
  );
}
