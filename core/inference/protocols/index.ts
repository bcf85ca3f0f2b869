/**
 * The interface of a protocol, and what another type offers for each of its members. `types/` compares the two.
 *
 * ```python
 * class Named(Protocol):
 *     name: str   # a match needs a name that reads as str and accepts any str
 * ```
 */
export { materializedWriteType, protocolAttribute } from './attributes';
export {
  acceptedWrite,
  canBeProtocolMember,
  isClassVariable,
  isRuntimeCheckable,
  offeredMember,
  protocolMembers,
  requiredAccess,
} from './interface';
