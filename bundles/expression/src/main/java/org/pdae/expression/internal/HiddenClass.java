package org.pdae.expression.internal;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A class that is written at run time, and implements an interface whose one method is {@code run}. */
public final class HiddenClass<T> {
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodHandles.Lookup host;
    private final Class<T> implemented;
    private final MethodVisitor code;

    /** Opens that method. The class will lie beside the one that has made the lookup. */
    public HiddenClass(MethodHandles.Lookup host, Class<T> implemented, String descriptor) {
        this.host = host;
        this.implemented = implemented;
        type.visit(
                Opcodes.V17,
                Opcodes.ACC_FINAL | Opcodes.ACC_PUBLIC,
                Type.getInternalName(host.lookupClass()) + "Output",
                null,
                "java/lang/Object",
                new String[] {Type.getInternalName(implemented)});
        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", descriptor, null, null);
    }

    /** Returns what takes the method's body. */
    public MethodVisitor code() {
        return code;
    }

    /** Ends the method, loads the class, and returns an instance. */
    public T load() {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        try {
            return host.defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(implemented)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(
                    "cannot load the code of " + host.lookupClass().getSimpleName(), e);
        }
    }
}
