package org.pdae.api.internal.numerics;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A real number, as the code that computes it. */
public interface Real {
    /** What needs no code. */
    Real ZERO = code -> code.visitInsn(Opcodes.DCONST_0);

    /** Returns a constant. */
    static Real constant(double value) {
        return code -> code.visitLdcInsn(value);
    }

    /** Writes that code. */
    void push(MethodVisitor code);

    /** Returns whether it is known to be 0. */
    default boolean isZero() {
        return equals(ZERO);
    }

    /** Returns this + other. */
    default Real plus(Real other) {
        return isZero() ? other : other.isZero() ? this : combined(Opcodes.DADD, other);
    }

    /** Returns this - other. */
    default Real minus(Real other) {
        return other.isZero() ? this : combined(Opcodes.DSUB, other);
    }

    /** Returns this * other. */
    default Real times(Real other) {
        return isZero() || other.isZero() ? ZERO : combined(Opcodes.DMUL, other);
    }

    /** Returns 1 / this. */
    default Real reciprocal() {
        return constant(1).combined(Opcodes.DDIV, this);
    }

    /** Returns its magnitude. */
    default Real abs() {
        return isZero()
                ? ZERO
                : code -> {
                    push(code);
                    code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "abs", "(D)D", false);
                };
    }

    /** The value where it is positive, twice over, and else 0; unlike a maximum it needs no comparison. */
    default Real positivePart() {
        return plus(abs());
    }

    private Real combined(int opcode, Real other) {
        return code -> {
            push(code);
            other.push(code);
            code.visitInsn(opcode);
        };
    }
}
