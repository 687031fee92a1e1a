import { Ci, Components, Services, type Factory } from "./gecko.ts";

/** Puts a factory in charge of a contract, which may have had none. Returns the way to undo. */
export function replaceComponent(contract: string, factory: Factory): () => void {
  const registrar = Components.manager.QueryInterface(Ci.nsIComponentRegistrar);
  const formerId = registrar.isContractIDRegistered(contract) ? registrar.contractIDToCID(contract) : null;
  const id = Services.uuid.generateUUID();
  registrar.registerFactory(id, "Sealpost", contract, factory);
  return () => {
    registrar.unregisterFactory(id, factory);
    if (formerId) registrar.registerFactory(formerId, "", contract, null);
  };
}
