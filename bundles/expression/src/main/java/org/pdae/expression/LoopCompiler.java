package org.pdae.expression;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one loop of a kernel as bytecode. Numbers are passed in and not written into the code, so runs that differ
 * only in their parameters share a class, and with it the JIT's work.
 */
final class LoopCompiler {
    private static final int CACHE_SIZE = 2000;
    private static final Map<ByteBuffer, Kernel.Loop> CACHE = new ConcurrentHashMap<>();
    private static final int ARRAYS = 1;
    private static final int UNIFORMS = 2;
    private static final int COUNT = 3;
    private static final int INDEX = 4;

    private final Map<Expr, Integer> arrayOf;
    private final Map<Expr, Integer> uniformOf;
    private final Map<Expr, Integer> valueLocals = new HashMap<>();
    private final Map<Integer, Integer> arrayLocals = new HashMap<>();
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor code;
    private int nextLocal = INDEX + 1;

    /** Uniform values that the loop needs are added to {@code uniformOf}. */
    LoopCompiler(Map<Expr, Integer> arrayOf, Map<Expr, Integer> uniformOf) {
        this.arrayOf = arrayOf;
        this.uniformOf = uniformOf;
        type.visit(
                Opcodes.V17, Opcodes.ACC_FINAL, "org/pdae/expression/Compiled", null, "java/lang/Object", new String[] {
                    Type.getInternalName(Kernel.Loop.class)
                });
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([[D[DI)V", null, null);
    }

    /** Compiles a loop that computes the nodes in order, and then stores values in the arrays of the given numbers. */
    Kernel.Loop compile(List<Expr> nodes, Map<Integer, Expr> stores) {
        Set<Expr> needed = new LinkedHashSet<>();
        nodes.forEach(node -> needed.addAll(node.operands));
        needed.addAll(stores.values());
        nodes.forEach(needed::remove);
        needed.forEach(this::fetchBeforeLoop);
        stores.keySet().forEach(this::fetchArray);

        Label test = new Label();
        Label end = new Label();
        code.visitInsn(Opcodes.ICONST_0);
        code.visitVarInsn(Opcodes.ISTORE, INDEX);
        code.visitLabel(test);
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
        code.visitVarInsn(Opcodes.ILOAD, COUNT);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
        for (Expr node : nodes) {
            compute(node);
            keep(node);
        }
        stores.forEach((array, value) -> {
            element(array);
            push(value);
            code.visitInsn(Opcodes.DASTORE);
        });
        code.visitIincInsn(INDEX, 1);
        code.visitJumpInsn(Opcodes.GOTO, test);
        code.visitLabel(end);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        if (CACHE.size() > CACHE_SIZE) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(ByteBuffer.wrap(type.toByteArray()), LoopCompiler::define);
    }

    private void fetchBeforeLoop(Expr e) {
        Integer array = arrayOf.get(e);
        if (array != null) {
            fetchArray(array);
            return;
        }
        code.visitVarInsn(Opcodes.ALOAD, UNIFORMS);
        code.visitLdcInsn(uniformOf.computeIfAbsent(e, k -> uniformOf.size()));
        code.visitInsn(Opcodes.DALOAD);
        keep(e);
    }

    private void fetchArray(int array) {
        code.visitVarInsn(Opcodes.ALOAD, ARRAYS);
        code.visitLdcInsn(array);
        code.visitInsn(Opcodes.AALOAD);
        code.visitVarInsn(Opcodes.ASTORE, nextLocal);
        arrayLocals.put(array, nextLocal++);
    }

    private void keep(Expr e) {
        code.visitVarInsn(Opcodes.DSTORE, nextLocal);
        valueLocals.put(e, nextLocal);
        nextLocal += 2;
    }

    private void element(int array) {
        code.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(arrayLocals.get(array)));
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
    }

    private void push(Expr e) {
        Integer local = valueLocals.get(e);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else {
            element(Objects.requireNonNull(arrayOf.get(e)));
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void compute(Expr node) {
        Expr last = node.operand(node.operands.size() - 1);
        if (node.op == Op.POW
                && last.isConstant()
                && last.value() == Math.rint(last.value())
                && last.value() > 1
                && last.value() <= Elementary.SMALL_POWER) {
            push(node.operand(0));
            for (int k = 1; k < last.value(); k++) {
                push(node.operand(0));
                code.visitInsn(Opcodes.DMUL);
            }
            return;
        }
        node.operands.forEach(this::push);
        switch (node.op) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case DIVERGENCE -> throw new IllegalArgumentException("a divergence cannot be compiled: " + node);
            default ->
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(node.op.inJavaMath() ? Math.class : Elementary.class),
                        node.op.method(),
                        "(" + "D".repeat(node.operands.size()) + ")D",
                        false);
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // the buffer wraps the whole array
    private static Kernel.Loop define(ByteBuffer bytes) {
        try {
            Class<?> compiled = MethodHandles.lookup()
                    .defineHiddenClass(bytes.array(), true)
                    .lookupClass();
            return compiled.asSubclass(Kernel.Loop.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a compiled expression", e);
        }
    }
}
