import type { FileSystem, Listing } from './file-system';

/** The same files, with each folder listed at most once. Make a new one when files may have changed. */
export function withCachedListings(fs: FileSystem): FileSystem {
  const listings = new Map<string, Listing | null>();
  return {
    ...delegateTo(fs),
    list(folder) {
      let listing = listings.get(folder);
      if (listing === undefined) listings.set(folder, (listing = fs.list(folder)));
      return listing;
    },
  };
}

/** A plain object that passes every call on, for wrappers to spread. */
export function delegateTo(fs: FileSystem): FileSystem {
  return {
    paths: fs.paths,
    list: (folder) => fs.list(folder),
    kindOf: (path) => fs.kindOf(path),
    read: (path) => fs.read(path),
    realPath: (path) => fs.realPath(path),
    stamp: (path) => fs.stamp(path),
    write: (path, content) => fs.write(path, content),
    remove: (path) => fs.remove(path),
  };
}
