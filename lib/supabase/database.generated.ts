// Generated from the migrations by `gatehouse sync`.

export type Json = string | number | boolean | null | { [key: string]: Json | undefined } | Json[];

export type Database = {
  public: {
    Tables: {
      access_requests: {
        Row: {
          created_at: string;
          decided_at: string | null;
          decided_by: string | null;
          granted_until: string | null;
          id: string;
          lapses_at: string;
          minutes: number;
          note: string | null;
          organization_id: string;
          permission_key: string | null;
          project_id: string | null;
          reason: string;
          role_id: string | null;
          status: string;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          decided_at?: string | null;
          decided_by?: string | null;
          granted_until?: string | null;
          id?: string;
          lapses_at?: string;
          minutes: number;
          note?: string | null;
          organization_id: string;
          permission_key?: string | null;
          project_id?: string | null;
          reason: string;
          role_id?: string | null;
          status?: string;
          user_id?: string;
        };
        Update: {
          created_at?: string;
          decided_at?: string | null;
          decided_by?: string | null;
          granted_until?: string | null;
          id?: string;
          lapses_at?: string;
          minutes?: number;
          note?: string | null;
          organization_id?: string;
          permission_key?: string | null;
          project_id?: string | null;
          reason?: string;
          role_id?: string | null;
          status?: string;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'access_requests_decided_by_fkey';
            columns: ['decided_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'access_requests_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'access_requests_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'access_requests_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'access_requests_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      approval_settings: {
        Row: {
          holds_unroutable: boolean;
          organization_id: string;
        };
        ComputedFields: never;
        Insert: {
          holds_unroutable?: boolean;
          organization_id: string;
        };
        Update: {
          holds_unroutable?: boolean;
          organization_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'approval_settings_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: true;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      approval_tiers: {
        Row: {
          approver_ids: string[];
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          id: string;
          name: string;
          organization_id: string;
          position: number;
          project_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          approver_ids: string[];
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name: string;
          organization_id: string;
          position?: number;
          project_id: string;
          updated_by?: string | null;
        };
        Update: {
          approver_ids?: string[];
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name?: string;
          organization_id?: string;
          position?: number;
          project_id?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'approval_tiers_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approval_tiers_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approval_tiers_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'approval_tiers_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      approvals: {
        Row: {
          approver_ids: string[];
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          decided_at: string | null;
          decided_by: string | null;
          id: string;
          is_break_glass: boolean;
          name: string;
          named_ids: string[] | null;
          note: string | null;
          organization_id: string;
          project_id: string;
          round: number;
          status: string;
          step: number;
          transaction_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          approver_ids?: string[];
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          decided_at?: string | null;
          decided_by?: string | null;
          id?: string;
          is_break_glass?: boolean;
          name: string;
          named_ids?: string[] | null;
          note?: string | null;
          organization_id: string;
          project_id: string;
          round: number;
          status?: string;
          step: number;
          transaction_id: string;
          updated_by?: string | null;
        };
        Update: {
          approver_ids?: string[];
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          decided_at?: string | null;
          decided_by?: string | null;
          id?: string;
          is_break_glass?: boolean;
          name?: string;
          named_ids?: string[] | null;
          note?: string | null;
          organization_id?: string;
          project_id?: string;
          round?: number;
          status?: string;
          step?: number;
          transaction_id?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'approvals_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approvals_decided_by_fkey';
            columns: ['decided_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transaction_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'v_transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      attachments: {
        Row: {
          content: string;
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          id: string;
          name: string;
          organization_id: string;
          project_id: string;
          size: number;
          transaction_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          content: string;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name: string;
          organization_id: string;
          project_id: string;
          size?: never;
          transaction_id: string;
          updated_by?: string | null;
        };
        Update: {
          content?: string;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name?: string;
          organization_id?: string;
          project_id?: string;
          size?: never;
          transaction_id?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'attachments_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transaction_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'v_transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      audit_log: {
        Row: {
          action: string;
          actor_id: string | null;
          actor_role: string;
          after: Json | null;
          before: Json | null;
          group_id: string | null;
          id: number;
          kind: string;
          labels: NonNullable<Json>;
          member_id: string | null;
          occurred_at: string;
          organization_id: string | null;
          other_member_id: string | null;
          project_id: string | null;
          reason: string | null;
          record_id: string | null;
          record_type: string | null;
          requirements: Json | null;
          role_id: string | null;
        };
        ComputedFields: never;
        Insert: {
          action: string;
          actor_id?: string | null;
          actor_role?: string;
          after?: Json | null;
          before?: Json | null;
          group_id?: string | null;
          id?: never;
          kind?: never;
          labels?: NonNullable<Json>;
          member_id?: string | null;
          occurred_at?: string;
          organization_id?: string | null;
          other_member_id?: string | null;
          project_id?: string | null;
          reason?: string | null;
          record_id?: string | null;
          record_type?: string | null;
          requirements?: Json | null;
          role_id?: string | null;
        };
        Update: {
          action?: string;
          actor_id?: string | null;
          actor_role?: string;
          after?: Json | null;
          before?: Json | null;
          group_id?: string | null;
          id?: never;
          kind?: never;
          labels?: NonNullable<Json>;
          member_id?: string | null;
          occurred_at?: string;
          organization_id?: string | null;
          other_member_id?: string | null;
          project_id?: string | null;
          reason?: string | null;
          record_id?: string | null;
          record_type?: string | null;
          requirements?: Json | null;
          role_id?: string | null;
        };
        Relationships: [];
      };
      budget_lines: {
        Row: {
          amount: number;
          assignee_id: string | null;
          budget_id: string;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          is_dropped: boolean;
          name: string;
          organization_id: string;
          project_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount?: number;
          assignee_id?: string | null;
          budget_id: string;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          id?: string;
          is_dropped?: boolean;
          name: string;
          organization_id: string;
          project_id: string;
          updated_by?: string | null;
        };
        Update: {
          amount?: number;
          assignee_id?: string | null;
          budget_id?: string;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          id?: string;
          is_dropped?: boolean;
          name?: string;
          organization_id?: string;
          project_id?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'budget_lines_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_assignee_id_fkey';
            columns: ['organization_id', 'assignee_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'budget_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'budgets';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'v_budgets';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      budgets: {
        Row: {
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          name: string;
          notes: string | null;
          organization_id: string;
          project_id: string;
          status: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name: string;
          notes?: string | null;
          organization_id: string;
          project_id: string;
          status?: string;
          updated_by?: string | null;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name?: string;
          notes?: string | null;
          organization_id?: string;
          project_id?: string;
          status?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'budgets_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budgets_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budgets_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'budgets_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      contacts: {
        Row: {
          company: string | null;
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          email: string | null;
          id: string;
          is_public: boolean;
          name: string;
          organization_id: string;
          phone: string | null;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          company?: string | null;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          email?: string | null;
          id?: string;
          is_public?: boolean;
          name: string;
          organization_id: string;
          phone?: string | null;
          updated_by?: string | null;
        };
        Update: {
          company?: string | null;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          email?: string | null;
          id?: string;
          is_public?: boolean;
          name?: string;
          organization_id?: string;
          phone?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'contacts_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'contacts_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'contacts_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      customer_invoices: {
        Row: {
          amount: number;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          customer_id: string | null;
          due_on: string | null;
          id: string;
          name: string;
          organization_id: string;
          project_id: string;
          status: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount: number;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          customer_id?: string | null;
          due_on?: string | null;
          id?: string;
          name: string;
          organization_id: string;
          project_id: string;
          status?: string;
          updated_by?: string | null;
        };
        Update: {
          amount?: number;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          customer_id?: string | null;
          due_on?: string | null;
          id?: string;
          name?: string;
          organization_id?: string;
          project_id?: string;
          status?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'customer_invoices_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'customer_invoices_organization_id_customer_id_fkey';
            columns: ['organization_id', 'customer_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'customer_invoices_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'customer_invoices_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'customer_invoices_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      delegations: {
        Row: {
          created_at: string;
          delegate_id: string;
          delegator_id: string;
          expires_at: string;
          id: string;
          organization_id: string;
          permission_key: string;
          project_id: string | null;
          reason: string | null;
          starts_at: string | null;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          delegate_id: string;
          delegator_id?: string;
          expires_at: string;
          id?: string;
          organization_id: string;
          permission_key: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
        };
        Update: {
          created_at?: string;
          delegate_id?: string;
          delegator_id?: string;
          expires_at?: string;
          id?: string;
          organization_id?: string;
          permission_key?: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'delegations_organization_id_delegate_id_fkey';
            columns: ['organization_id', 'delegate_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'delegations_organization_id_delegator_id_fkey';
            columns: ['organization_id', 'delegator_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'delegations_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'delegations_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      duty_conflicts: {
        Row: {
          conflicting_key: string;
          created_at: string;
          id: string;
          organization_id: string;
          permission_key: string;
          reason: string | null;
        };
        ComputedFields: never;
        Insert: {
          conflicting_key: string;
          created_at?: string;
          id?: string;
          organization_id: string;
          permission_key: string;
          reason?: string | null;
        };
        Update: {
          conflicting_key?: string;
          created_at?: string;
          id?: string;
          organization_id?: string;
          permission_key?: string;
          reason?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'duty_conflicts_conflicting_key_fkey';
            columns: ['conflicting_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'duty_conflicts_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'duty_conflicts_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      duty_exceptions: {
        Row: {
          approved_at: string | null;
          approved_by: string | null;
          conflict_id: string;
          created_by: string | null;
          expires_at: string;
          id: string;
          organization_id: string;
          project_id: string | null;
          reason: string;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          approved_at?: string | null;
          approved_by?: string | null;
          conflict_id: string;
          created_by?: string | null;
          expires_at: string;
          id?: string;
          organization_id: string;
          project_id?: string | null;
          reason: string;
          user_id: string;
        };
        Update: {
          approved_at?: string | null;
          approved_by?: string | null;
          conflict_id?: string;
          created_by?: string | null;
          expires_at?: string;
          id?: string;
          organization_id?: string;
          project_id?: string | null;
          reason?: string;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'duty_exceptions_approved_by_fkey';
            columns: ['approved_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'duty_exceptions_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'duty_exceptions_organization_id_conflict_id_fkey';
            columns: ['organization_id', 'conflict_id'];
            isOneToOne: false;
            referencedRelation: 'duty_conflicts';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'duty_exceptions_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'duty_exceptions_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
        ];
      };
      group_members: {
        Row: {
          created_at: string;
          created_by: string | null;
          group_id: string;
          organization_id: string;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          group_id: string;
          organization_id: string;
          user_id: string;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          group_id?: string;
          organization_id?: string;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'group_members_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'group_members_organization_id_group_id_fkey';
            columns: ['organization_id', 'group_id'];
            isOneToOne: false;
            referencedRelation: 'groups';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'group_members_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
        ];
      };
      group_role_assignments: {
        Row: {
          created_at: string;
          created_by: string | null;
          expires_at: string | null;
          group_id: string;
          id: string;
          organization_id: string;
          project_id: string | null;
          reason: string | null;
          role_id: string;
          starts_at: string | null;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          expires_at?: string | null;
          group_id: string;
          id?: string;
          organization_id: string;
          project_id?: string | null;
          reason?: string | null;
          role_id: string;
          starts_at?: string | null;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          expires_at?: string | null;
          group_id?: string;
          id?: string;
          organization_id?: string;
          project_id?: string | null;
          reason?: string | null;
          role_id?: string;
          starts_at?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'group_role_assignments_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'group_role_assignments_organization_id_group_id_fkey';
            columns: ['organization_id', 'group_id'];
            isOneToOne: false;
            referencedRelation: 'groups';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'group_role_assignments_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'group_role_assignments_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      groups: {
        Row: {
          created_at: string;
          description: string;
          id: string;
          name: string;
          organization_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          description?: string;
          id?: string;
          name: string;
          organization_id: string;
        };
        Update: {
          created_at?: string;
          description?: string;
          id?: string;
          name?: string;
          organization_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'groups_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      invitation_roles: {
        Row: {
          created_by: string | null;
          email: string;
          expires_at: string | null;
          id: string;
          organization_id: string;
          project_id: string | null;
          role_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_by?: string | null;
          email: string;
          expires_at?: string | null;
          id?: string;
          organization_id: string;
          project_id?: string | null;
          role_id: string;
        };
        Update: {
          created_by?: string | null;
          email?: string;
          expires_at?: string | null;
          id?: string;
          organization_id?: string;
          project_id?: string | null;
          role_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'invitation_roles_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'invitation_roles_organization_id_email_fkey';
            columns: ['organization_id', 'email'];
            isOneToOne: false;
            referencedRelation: 'invitations';
            referencedColumns: ['organization_id', 'email'];
          },
          {
            foreignKeyName: 'invitation_roles_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'invitation_roles_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      invitations: {
        Row: {
          accepted_at: string | null;
          email: string;
          expires_at: string;
          id: string;
          invited_by: string | null;
          kind: string;
          name: string | null;
          organization_id: string;
          sent_at: string;
        };
        ComputedFields: never;
        Insert: {
          accepted_at?: string | null;
          email: string;
          expires_at?: string;
          id?: string;
          invited_by?: string | null;
          kind?: string;
          name?: string | null;
          organization_id: string;
          sent_at?: string;
        };
        Update: {
          accepted_at?: string | null;
          email?: string;
          expires_at?: string;
          id?: string;
          invited_by?: string | null;
          kind?: string;
          name?: string | null;
          organization_id?: string;
          sent_at?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'invitations_invited_by_fkey';
            columns: ['invited_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'invitations_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      menu_items: {
        Row: {
          icon: string | null;
          is_active: boolean;
          key: string;
          label: string;
          parent_key: string | null;
          path: string | null;
          permission_key: string | null;
          scope: string;
          sort_order: number;
        };
        ComputedFields: never;
        Insert: {
          icon?: string | null;
          is_active?: boolean;
          key: string;
          label: string;
          parent_key?: string | null;
          path?: string | null;
          permission_key?: string | null;
          scope: string;
          sort_order?: number;
        };
        Update: {
          icon?: string | null;
          is_active?: boolean;
          key?: string;
          label?: string;
          parent_key?: string | null;
          path?: string | null;
          permission_key?: string | null;
          scope?: string;
          sort_order?: number;
        };
        Relationships: [
          {
            foreignKeyName: 'menu_items_parent_key_fkey';
            columns: ['parent_key'];
            isOneToOne: false;
            referencedRelation: 'menu_items';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'menu_items_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      menu_overrides: {
        Row: {
          is_hidden: boolean;
          item_key: string;
          label: string | null;
          organization_id: string;
          sort_order: number | null;
        };
        ComputedFields: never;
        Insert: {
          is_hidden?: boolean;
          item_key: string;
          label?: string | null;
          organization_id: string;
          sort_order?: number | null;
        };
        Update: {
          is_hidden?: boolean;
          item_key?: string;
          label?: string | null;
          organization_id?: string;
          sort_order?: number | null;
        };
        Relationships: [
          {
            foreignKeyName: 'menu_overrides_item_key_fkey';
            columns: ['item_key'];
            isOneToOne: false;
            referencedRelation: 'menu_items';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'menu_overrides_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      organization_members: {
        Row: {
          created_at: string;
          kind: string;
          organization_id: string;
          status: string;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          kind?: string;
          organization_id: string;
          status?: string;
          user_id: string;
        };
        Update: {
          created_at?: string;
          kind?: string;
          organization_id?: string;
          status?: string;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'organization_members_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'organization_members_user_id_fkey';
            columns: ['user_id'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      organizations: {
        Row: {
          created_at: string;
          id: string;
          name: string;
          owner_id: string | null;
          slug: string;
          suspended_at: string | null;
          time_zone: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          id?: string;
          name: string;
          owner_id?: string | null;
          slug: string;
          suspended_at?: string | null;
          time_zone?: string;
        };
        Update: {
          created_at?: string;
          id?: string;
          name?: string;
          owner_id?: string | null;
          slug?: string;
          suspended_at?: string | null;
          time_zone?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'organizations_owner_id_fkey';
            columns: ['owner_id'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      payments: {
        Row: {
          amount: number;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          name: string;
          organization_id: string;
          partner_id: string | null;
          project_id: string;
          reference: string | null;
          status: string;
          transaction_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount: number;
          created_at?: string;
          created_by?: string | null;
          currency: string;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name: string;
          organization_id: string;
          partner_id?: string | null;
          project_id: string;
          reference?: string | null;
          status?: string;
          transaction_id: string;
          updated_by?: string | null;
        };
        Update: {
          amount?: number;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name?: string;
          organization_id?: string;
          partner_id?: string | null;
          project_id?: string;
          reference?: string | null;
          status?: string;
          transaction_id?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'payments_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'payments_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'payments_organization_id_partner_id_fkey';
            columns: ['organization_id', 'partner_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transaction_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'v_transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'payments_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      permission_implications: {
        Row: {
          implied_key: string;
          permission_key: string;
        };
        ComputedFields: never;
        Insert: {
          implied_key: string;
          permission_key: string;
        };
        Update: {
          implied_key?: string;
          permission_key?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'permission_implications_implied_key_fkey';
            columns: ['implied_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'permission_implications_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      permissions: {
        Row: {
          description: string;
          is_administrative: boolean;
          is_delegable: boolean;
          key: string;
          module: string;
          scope: string;
          sort_order: number;
        };
        ComputedFields: never;
        Insert: {
          description?: string;
          is_administrative?: boolean;
          is_delegable?: boolean;
          key: string;
          module?: string;
          scope?: string;
          sort_order?: number;
        };
        Update: {
          description?: string;
          is_administrative?: boolean;
          is_delegable?: boolean;
          key?: string;
          module?: string;
          scope?: string;
          sort_order?: number;
        };
        Relationships: [];
      };
      profiles: {
        Row: {
          created_at: string;
          email: string | null;
          full_name: string | null;
          id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          email?: string | null;
          full_name?: string | null;
          id: string;
        };
        Update: {
          created_at?: string;
          email?: string | null;
          full_name?: string | null;
          id?: string;
        };
        Relationships: [];
      };
      projects: {
        Row: {
          archived_at: string | null;
          created_at: string;
          created_by: string | null;
          id: string;
          name: string;
          organization_id: string;
          slug: string;
        };
        ComputedFields: never;
        Insert: {
          archived_at?: string | null;
          created_at?: string;
          created_by?: string | null;
          id?: string;
          name: string;
          organization_id: string;
          slug: string;
        };
        Update: {
          archived_at?: string | null;
          created_at?: string;
          created_by?: string | null;
          id?: string;
          name?: string;
          organization_id?: string;
          slug?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'projects_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'projects_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      role_eligibilities: {
        Row: {
          created_at: string;
          created_by: string | null;
          expires_at: string | null;
          id: string;
          max_hours: number;
          organization_id: string;
          project_id: string | null;
          reason: string | null;
          role_id: string;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          expires_at?: string | null;
          id?: string;
          max_hours?: number;
          organization_id: string;
          project_id?: string | null;
          reason?: string | null;
          role_id: string;
          user_id: string;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          expires_at?: string | null;
          id?: string;
          max_hours?: number;
          organization_id?: string;
          project_id?: string | null;
          reason?: string | null;
          role_id?: string;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'role_eligibilities_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'role_eligibilities_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'role_eligibilities_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'role_eligibilities_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      role_permissions: {
        Row: {
          organization_id: string | null;
          permission_key: string;
          role_id: string;
        };
        ComputedFields: never;
        Insert: {
          organization_id?: string | null;
          permission_key: string;
          role_id: string;
        };
        Update: {
          organization_id?: string | null;
          permission_key?: string;
          role_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'role_permissions_organization_id_role_id_fkey';
            columns: ['organization_id', 'role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'role_permissions_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'role_permissions_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      roles: {
        Row: {
          base_role_id: string | null;
          created_at: string;
          description: string;
          id: string;
          is_for_creator: boolean;
          is_inheritable: boolean;
          key: string;
          name: string;
          organization_id: string | null;
          rank: number;
          scope: string;
          version: number;
        };
        ComputedFields: never;
        Insert: {
          base_role_id?: string | null;
          created_at?: string;
          description?: string;
          id?: string;
          is_for_creator?: boolean;
          is_inheritable?: boolean;
          key: string;
          name: string;
          organization_id?: string | null;
          rank?: number;
          scope?: string;
          version?: number;
        };
        Update: {
          base_role_id?: string | null;
          created_at?: string;
          description?: string;
          id?: string;
          is_for_creator?: boolean;
          is_inheritable?: boolean;
          key?: string;
          name?: string;
          organization_id?: string | null;
          rank?: number;
          scope?: string;
          version?: number;
        };
        Relationships: [
          {
            foreignKeyName: 'roles_base_role_id_fkey';
            columns: ['base_role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'roles_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      schedule_days: {
        Row: {
          call_time: string;
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          day: string;
          id: string;
          location: string;
          organization_id: string;
          project_id: string;
          scenes: string | null;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          call_time?: string;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          day: string;
          id?: string;
          location: string;
          organization_id: string;
          project_id: string;
          scenes?: string | null;
          updated_by?: string | null;
        };
        Update: {
          call_time?: string;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          day?: string;
          id?: string;
          location?: string;
          organization_id?: string;
          project_id?: string;
          scenes?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'schedule_days_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'schedule_days_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'schedule_days_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'schedule_days_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      scripts: {
        Row: {
          body: string;
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          id: string;
          name: string;
          organization_id: string;
          project_id: string;
          revision: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          body?: string;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name: string;
          organization_id: string;
          project_id: string;
          revision?: string;
          updated_by?: string | null;
        };
        Update: {
          body?: string;
          created_at?: string;
          created_by?: string | null;
          custom_fields?: NonNullable<Json>;
          id?: string;
          name?: string;
          organization_id?: string;
          project_id?: string;
          revision?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'scripts_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'scripts_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'scripts_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'scripts_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      sensitive_rules: {
        Row: {
          field_required_permissions: NonNullable<Json>;
          organization_id: string;
          project_id: string | null;
          record_id: string;
          record_type: string;
          required_permissions: string[];
        };
        ComputedFields: never;
        Insert: {
          field_required_permissions?: NonNullable<Json>;
          organization_id: string;
          project_id?: string | null;
          record_id: string;
          record_type: string;
          required_permissions?: string[];
        };
        Update: {
          field_required_permissions?: NonNullable<Json>;
          organization_id?: string;
          project_id?: string | null;
          record_id?: string;
          record_type?: string;
          required_permissions?: string[];
        };
        Relationships: [
          {
            foreignKeyName: 'sensitive_rules_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'sensitive_rules_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
        ];
      };
      transactions: {
        Row: {
          amount: number;
          budget_line_id: string;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          engagement_id: string | null;
          id: string;
          name: string;
          organization_id: string;
          project_id: string;
          round: number;
          routing_failure: string | null;
          status: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount: number;
          budget_line_id: string;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          engagement_id?: string | null;
          id?: string;
          name: string;
          organization_id: string;
          project_id: string;
          round?: number;
          routing_failure?: string | null;
          status?: string;
          updated_by?: string | null;
        };
        Update: {
          amount?: number;
          budget_line_id?: string;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          custom_fields?: NonNullable<Json>;
          engagement_id?: string | null;
          id?: string;
          name?: string;
          organization_id?: string;
          project_id?: string;
          round?: number;
          routing_failure?: string | null;
          status?: string;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'transactions_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'budget_line_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'budget_lines';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'v_budget_lines';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_engagement_id_fkey';
            columns: ['organization_id', 'project_id', 'engagement_id'];
            isOneToOne: false;
            referencedRelation: 'v_engagements';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      user_effective_permissions: {
        Row: {
          compiled_at: string;
          held_during: unknown;
          organization_id: string;
          own_during: unknown;
          permission_key: string;
          project_id: string | null;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          compiled_at?: string;
          held_during: unknown;
          organization_id: string;
          own_during: unknown;
          permission_key: string;
          project_id?: string | null;
          user_id: string;
        };
        Update: {
          compiled_at?: string;
          held_during?: unknown;
          organization_id?: string;
          own_during?: unknown;
          permission_key?: string;
          project_id?: string | null;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'user_effective_permissions_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'user_effective_permissions_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'user_effective_permissions_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      user_permission_overrides: {
        Row: {
          created_at: string;
          created_by: string | null;
          effect: string;
          expires_at: string | null;
          id: string;
          organization_id: string;
          permission_key: string;
          project_id: string | null;
          reason: string | null;
          starts_at: string | null;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          effect: string;
          expires_at?: string | null;
          id?: string;
          organization_id: string;
          permission_key: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
          user_id: string;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          effect?: string;
          expires_at?: string | null;
          id?: string;
          organization_id?: string;
          permission_key?: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'user_permission_overrides_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'user_permission_overrides_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'user_permission_overrides_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'user_permission_overrides_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      user_role_assignments: {
        Row: {
          created_at: string;
          created_by: string | null;
          eligibility_id: string | null;
          expires_at: string | null;
          id: string;
          organization_id: string;
          project_id: string | null;
          reason: string | null;
          role_id: string;
          starts_at: string | null;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          eligibility_id?: string | null;
          expires_at?: string | null;
          id?: string;
          organization_id: string;
          project_id?: string | null;
          reason?: string | null;
          role_id: string;
          starts_at?: string | null;
          user_id: string;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          eligibility_id?: string | null;
          expires_at?: string | null;
          id?: string;
          organization_id?: string;
          project_id?: string | null;
          reason?: string | null;
          role_id?: string;
          starts_at?: string | null;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'user_role_assignments_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'user_role_assignments_organization_id_eligibility_id_fkey';
            columns: ['organization_id', 'eligibility_id'];
            isOneToOne: false;
            referencedRelation: 'role_eligibilities';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'user_role_assignments_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'user_role_assignments_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'user_role_assignments_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
    };
    Views: {
      approval_inbox: {
        Row: {
          amount: number;
          created_at: string;
          currency: string;
          id: string;
          is_restricted: boolean | null;
          maker: string | null;
          name: string;
          organization_id: string;
          project_id: string;
          tier: string;
          transaction_id: string;
        };
        ComputedFields: never;
        Relationships: [
          {
            foreignKeyName: 'approvals_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transaction_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'v_transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
        ];
      };
      budget_line_list: {
        Row: {
          amount: number;
          assignee: string | null;
          assignee_id: string | null;
          budget: string | null;
          budget_id: string;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          is_dropped: boolean;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          project_id: string;
          spent: number | null;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount?: number | null;
          assignee?: never;
          assignee_id?: string | null;
          budget?: never;
          budget_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_dropped?: boolean | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          spent?: never;
          updated_by?: string | null;
        };
        Update: {
          amount?: number | null;
          assignee?: never;
          assignee_id?: string | null;
          budget?: never;
          budget_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_dropped?: boolean | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          spent?: never;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'budget_lines_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_assignee_id_fkey';
            columns: ['organization_id', 'assignee_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'budget_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'budgets';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'v_budgets';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      budget_list: {
        Row: {
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          notes: string | null;
          organization_id: string;
          planned: number | null;
          project_id: string;
          spent: number | null;
          status: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          notes?: string | null;
          organization_id?: string | null;
          planned?: never;
          project_id?: string | null;
          spent?: never;
          status?: string | null;
          updated_by?: string | null;
        };
        Update: {
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          notes?: string | null;
          organization_id?: string | null;
          planned?: never;
          project_id?: string | null;
          spent?: never;
          status?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'budgets_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budgets_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budgets_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'budgets_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      transaction_list: {
        Row: {
          amount: number;
          budget_line: string | null;
          budget_line_id: string;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          engagement_id: string | null;
          id: string;
          is_restricted: boolean | null;
          maker: string | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          payee: string | null;
          project_id: string;
          round: number;
          routing_failure: string | null;
          status: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount?: number | null;
          budget_line?: never;
          budget_line_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          engagement_id?: string | null;
          id?: string | null;
          is_restricted?: never;
          maker?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          payee?: never;
          project_id?: string | null;
          round?: number | null;
          routing_failure?: string | null;
          status?: string | null;
          updated_by?: string | null;
        };
        Update: {
          amount?: number | null;
          budget_line?: never;
          budget_line_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          engagement_id?: string | null;
          id?: string | null;
          is_restricted?: never;
          maker?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          payee?: never;
          project_id?: string | null;
          round?: number | null;
          routing_failure?: string | null;
          status?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'transactions_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'budget_line_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'budget_lines';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'v_budget_lines';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_engagement_id_fkey';
            columns: ['organization_id', 'project_id', 'engagement_id'];
            isOneToOne: false;
            referencedRelation: 'v_engagements';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      transaction_totals: {
        Row: {
          currency: string;
          organization_id: string;
          paid: number | null;
          project_id: string;
          spent: number | null;
        };
        ComputedFields: never;
        Relationships: [
          {
            foreignKeyName: 'transactions_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
        ];
      };
      v_approvals: {
        Row: {
          approver_ids: string[];
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          decided_at: string | null;
          decided_by: string | null;
          id: string;
          is_break_glass: boolean;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          named_ids: string[] | null;
          note: string | null;
          organization_id: string;
          project_id: string;
          round: number;
          status: string;
          step: number;
          transaction_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          approver_ids?: string[] | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          decided_at?: string | null;
          decided_by?: string | null;
          id?: string | null;
          is_break_glass?: boolean | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          named_ids?: string[] | null;
          note?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          round?: number | null;
          status?: string | null;
          step?: number | null;
          transaction_id?: string | null;
          updated_by?: string | null;
        };
        Update: {
          approver_ids?: string[] | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          decided_at?: string | null;
          decided_by?: string | null;
          id?: string | null;
          is_break_glass?: boolean | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          named_ids?: string[] | null;
          note?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          round?: number | null;
          status?: string | null;
          step?: number | null;
          transaction_id?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'approvals_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approvals_decided_by_fkey';
            columns: ['decided_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transaction_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'v_transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'approvals_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_attachments: {
        Row: {
          content: string;
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          id: string;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          project_id: string;
          size: number;
          transaction_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          content?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          size?: number | null;
          transaction_id?: string | null;
          updated_by?: string | null;
        };
        Update: {
          content?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          size?: number | null;
          transaction_id?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'attachments_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transaction_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'v_transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'attachments_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_budget_lines: {
        Row: {
          amount: number;
          assignee_id: string | null;
          budget_id: string;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          is_dropped: boolean;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          project_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount?: number | null;
          assignee_id?: string | null;
          budget_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_dropped?: boolean | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          updated_by?: string | null;
        };
        Update: {
          amount?: number | null;
          assignee_id?: string | null;
          budget_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_dropped?: boolean | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'budget_lines_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_assignee_id_fkey';
            columns: ['organization_id', 'assignee_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'budget_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'budgets';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_budget_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_id'];
            isOneToOne: false;
            referencedRelation: 'v_budgets';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'budget_lines_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_budgets: {
        Row: {
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          notes: string | null;
          organization_id: string;
          project_id: string;
          status: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          notes?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          status?: string | null;
          updated_by?: string | null;
        };
        Update: {
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          notes?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          status?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'budgets_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budgets_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budgets_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'budgets_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_engagements: {
        Row: {
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          day_rate: number | null;
          department: string | null;
          entity_id: string;
          id: string;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          position: string;
          project_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          day_rate?: number | null;
          department?: string | null;
          entity_id?: string | null;
          id?: string | null;
          is_restricted?: boolean | null;
          masked_fields?: string[] | null;
          name?: string | null;
          organization_id?: string | null;
          position?: string | null;
          project_id?: string | null;
          updated_by?: string | null;
        };
        Update: {
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          day_rate?: number | null;
          department?: string | null;
          entity_id?: string | null;
          id?: string | null;
          is_restricted?: boolean | null;
          masked_fields?: string[] | null;
          name?: string | null;
          organization_id?: string | null;
          position?: string | null;
          project_id?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'engagements_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'engagements_organization_id_entity_id_fkey';
            columns: ['organization_id', 'entity_id'];
            isOneToOne: false;
            referencedRelation: 'v_entities';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'engagements_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'engagements_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'engagements_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_entities: {
        Row: {
          account_number: string | null;
          bank_name: string | null;
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          email: string | null;
          iban: string | null;
          id: string;
          is_restricted: boolean | null;
          kind: string;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          partner_id: string | null;
          phone: string | null;
          swift: string | null;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          account_number?: string | null;
          bank_name?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          email?: string | null;
          iban?: string | null;
          id?: string | null;
          is_restricted?: boolean | null;
          kind?: string | null;
          masked_fields?: string[] | null;
          name?: string | null;
          organization_id?: string | null;
          partner_id?: string | null;
          phone?: string | null;
          swift?: string | null;
          updated_by?: string | null;
        };
        Update: {
          account_number?: string | null;
          bank_name?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          email?: string | null;
          iban?: string | null;
          id?: string | null;
          is_restricted?: boolean | null;
          kind?: string | null;
          masked_fields?: string[] | null;
          name?: string | null;
          organization_id?: string | null;
          partner_id?: string | null;
          phone?: string | null;
          swift?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'entities_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'entities_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'entities_organization_id_partner_id_fkey';
            columns: ['organization_id', 'partner_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'entities_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_payments: {
        Row: {
          amount: number;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          id: string;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          partner_id: string | null;
          project_id: string;
          reference: string | null;
          status: string;
          transaction_id: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount?: number | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          partner_id?: string | null;
          project_id?: string | null;
          reference?: string | null;
          status?: string | null;
          transaction_id?: string | null;
          updated_by?: string | null;
        };
        Update: {
          amount?: number | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          partner_id?: string | null;
          project_id?: string | null;
          reference?: string | null;
          status?: string | null;
          transaction_id?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'payments_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'payments_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'payments_organization_id_partner_id_fkey';
            columns: ['organization_id', 'partner_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transaction_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'payments_organization_id_project_id_transaction_id_fkey';
            columns: ['organization_id', 'project_id', 'transaction_id'];
            isOneToOne: false;
            referencedRelation: 'v_transactions';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'payments_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_scripts: {
        Row: {
          body: string;
          created_at: string;
          created_by: string | null;
          custom_fields: NonNullable<Json>;
          id: string;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          project_id: string;
          revision: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          body?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          revision?: string | null;
          updated_by?: string | null;
        };
        Update: {
          body?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          custom_fields?: Json | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          revision?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'scripts_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'scripts_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'scripts_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'scripts_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      v_transactions: {
        Row: {
          amount: number;
          budget_line_id: string;
          created_at: string;
          created_by: string | null;
          currency: string;
          custom_fields: NonNullable<Json>;
          engagement_id: string | null;
          id: string;
          is_restricted: boolean | null;
          masked_fields: string[] | null;
          name: string;
          organization_id: string;
          project_id: string;
          round: number;
          routing_failure: string | null;
          status: string;
          updated_by: string | null;
        };
        ComputedFields: never;
        Insert: {
          amount?: number | null;
          budget_line_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          engagement_id?: string | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          round?: number | null;
          routing_failure?: string | null;
          status?: string | null;
          updated_by?: string | null;
        };
        Update: {
          amount?: number | null;
          budget_line_id?: string | null;
          created_at?: string | null;
          created_by?: string | null;
          currency?: string | null;
          custom_fields?: Json | null;
          engagement_id?: string | null;
          id?: string | null;
          is_restricted?: never;
          masked_fields?: never;
          name?: string | null;
          organization_id?: string | null;
          project_id?: string | null;
          round?: number | null;
          routing_failure?: string | null;
          status?: string | null;
          updated_by?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'transactions_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'budget_line_list';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'budget_lines';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_budget_line_id_fkey';
            columns: ['organization_id', 'project_id', 'budget_line_id'];
            isOneToOne: false;
            referencedRelation: 'v_budget_lines';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_engagement_id_fkey';
            columns: ['organization_id', 'project_id', 'engagement_id'];
            isOneToOne: false;
            referencedRelation: 'v_engagements';
            referencedColumns: ['organization_id', 'project_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'transactions_updated_by_fkey';
            columns: ['updated_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
    };
    Functions: {
      accept_invitation: { Args: { p_token: string }; Returns: Json };
      access_at: {
        Args: { p_at: string; p_organization_id: string; p_project_id?: string; p_user_id: string };
        Returns: string[];
      };
      activate_role: {
        Args: { p_eligibility_id: string; p_hours: number; p_organization_id: string; p_reason: string };
        Returns: undefined;
      };
      add_attachment: { Args: { p_base64: string; p_name: string; p_transaction_id: string }; Returns: string };
      add_group_members: {
        Args: { p_group_id: string; p_organization_id: string; p_reason?: string; p_user_ids: string[] };
        Returns: undefined;
      };
      approve_duty_exception: { Args: { p_exception_id: string; p_organization_id: string }; Returns: undefined };
      approve_request: {
        Args: { p_minutes?: number; p_note?: string; p_organization_id: string; p_request_id: string };
        Returns: undefined;
      };
      approve_step: { Args: { p_approval_id: string; p_idempotency_key?: string; p_reason?: string }; Returns: string };
      assign_role: {
        Args: {
          p_expires_at?: string;
          p_group_ids?: string[];
          p_organization_id: string;
          p_project_ids?: string[];
          p_reason?: string;
          p_role_id: string;
          p_starts_at?: string;
          p_user_ids?: string[];
        };
        Returns: undefined;
      };
      begin_sign_in: { Args: { p_browser: string; p_client: string; p_email: string }; Returns: number };
      can_manage_member: {
        Args: { p_organization_id: string; p_project_id?: string; p_user_id: string };
        Returns: boolean;
      };
      cancel_transaction: { Args: { p_idempotency_key?: string; p_transaction_id: string }; Returns: string };
      close_review: { Args: { p_organization_id: string; p_review_id: string }; Returns: undefined };
      compile_org_permissions: { Args: { p_organization_id: string }; Returns: undefined };
      compile_user_permissions: { Args: { p_organization_id: string; p_user_id: string }; Returns: undefined };
      create_organization: { Args: { p_name: string; p_slug: string }; Returns: string };
      create_role: {
        Args: {
          p_base_role_id?: string;
          p_description?: string;
          p_name: string;
          p_organization_id: string;
          p_permissions: string[];
          p_rank: number;
          p_reason?: string;
          p_scope: string;
        };
        Returns: string;
      };
      deactivate_role: { Args: { p_eligibility_id: string; p_organization_id: string }; Returns: undefined };
      decide_review_items: {
        Args: {
          p_decision: string;
          p_note?: string;
          p_organization_id: string;
          p_positions: number[];
          p_review_id: string;
        };
        Returns: undefined;
      };
      delete_group: { Args: { p_group_id: string; p_organization_id: string; p_reason?: string }; Returns: undefined };
      delete_role: {
        Args: { p_organization_id: string; p_reason?: string; p_replacement_id?: string; p_role_id: string };
        Returns: undefined;
      };
      end_delegation: {
        Args: { p_delegation_id: string; p_organization_id: string; p_reason?: string };
        Returns: undefined;
      };
      explain_access: {
        Args: { p_organization_id: string; p_permission: string; p_project_id?: string; p_user_id: string };
        Returns: Json;
      };
      export_members: { Args: { p_organization_id: string; p_user_ids: string[] }; Returns: Json };
      export_permissions: { Args: { p_organization_id: string; p_user_ids: string[] }; Returns: Json };
      finish_sign_in: { Args: { p_browser: string; p_client: string }; Returns: undefined };
      get_access_contacts: {
        Args: { p_organization_id: string; p_permissions: string[]; p_project_id?: string };
        Returns: Json;
      };
      get_access_overview: {
        Args: { p_limit?: number; p_organization_id: string; p_project_id?: string };
        Returns: Json;
      };
      get_access_timeline: {
        Args: { p_organization_id: string; p_project_id?: string; p_user_id: string };
        Returns: Json;
      };
      get_access_version: { Args: { p_organization_id: string }; Returns: string };
      get_attachment: { Args: { p_attachment_id: string }; Returns: Json };
      get_catalog: { Args: Record<PropertyKey, never>; Returns: Json };
      get_directory: { Args: { p_organization_id: string }; Returns: Json };
      get_duties: { Args: { p_organization_id: string }; Returns: Json };
      get_group: { Args: { p_group_id: string; p_organization_id: string }; Returns: Json };
      get_import_progress: { Args: { p_import_id: string }; Returns: Json };
      get_invitation: { Args: { p_token: string }; Returns: Json };
      get_invitation_links: { Args: { p_organization_id: string; p_tokens: string[] }; Returns: Json };
      get_lendable_permissions: { Args: { p_organization_id: string; p_project_id?: string }; Returns: string[] };
      get_member: { Args: { p_organization_id: string; p_project_id?: string; p_user_id: string }; Returns: Json };
      get_member_view: { Args: { p_organization_id: string; p_project_id?: string; p_user_id: string }; Returns: Json };
      get_menu_layout: { Args: { p_organization_id: string }; Returns: Json };
      get_my_authority: { Args: { p_organization_id: string; p_project_id?: string }; Returns: Json };
      get_my_organizations: { Args: Record<PropertyKey, never>; Returns: Json };
      get_my_suspended_organizations: { Args: Record<PropertyKey, never>; Returns: Json };
      get_permission_snapshot: { Args: { p_organization_id: string; p_project_id?: string }; Returns: Json };
      get_record_access: {
        Args: { p_fields?: string[]; p_hidden?: boolean; p_record_id: string; p_record_type: string };
        Returns: Json;
      };
      get_user_clearance: { Args: { p_scope: string; p_scope_id: string }; Returns: string[] };
      get_user_clearance_for_user: {
        Args: { p_scope: string; p_scope_id: string; p_user_id: string };
        Returns: string[];
      };
      get_user_project_menu: {
        Args: { p_project_id: string };
        Returns: {
          can_access: boolean;
          icon: string;
          key: string;
          label: string;
          parent_key: string;
          path: string;
          permission_key: string;
          scope: string;
          sort_order: number;
        }[];
      };
      get_workspace: { Args: { p_organization_slug: string; p_project_slug?: string }; Returns: Json };
      get_workspace_version: { Args: { p_organization_id: string; p_project_id?: string }; Returns: string };
      has_permission: { Args: { p_organization_id: string; p_permission: string }; Returns: boolean };
      has_project_permission: { Args: { p_permission: string; p_project_id: string }; Returns: boolean };
      has_role: { Args: { p_organization_id: string; p_role: string }; Returns: boolean };
      import_members: {
        Args: {
          p_dry_run?: boolean;
          p_entries: Json;
          p_import_id?: string;
          p_organization_id: string;
          p_reason?: string;
        };
        Returns: Json;
      };
      invite_members: {
        Args: { p_emails: string[]; p_kind?: string; p_organization_id: string; p_roles?: Json };
        Returns: Json;
      };
      is_org_member: { Args: { p_organization_id: string }; Returns: boolean };
      is_org_owner: { Args: { p_organization_id: string }; Returns: boolean };
      is_platform_admin: { Args: Record<PropertyKey, never>; Returns: boolean };
      lift_override: {
        Args: { p_organization_id: string; p_override_id: string; p_reason?: string };
        Returns: undefined;
      };
      list_audit_entries: {
        Args: {
          p_actor_id?: string;
          p_cursor_at?: string;
          p_cursor_id?: number;
          p_from?: string;
          p_group_id?: string;
          p_kind?: string;
          p_limit?: number;
          p_member_id?: string;
          p_oldest_first?: boolean;
          p_organization_id: string;
          p_project_id?: string;
          p_role_id?: string;
          p_until?: string;
          p_without_actor?: boolean;
        };
        Returns: Json;
      };
      list_delegations: {
        Args: {
          p_delegate_id?: string;
          p_delegator_id?: string;
          p_descending?: boolean;
          p_ended?: boolean;
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_search?: string;
        };
        Returns: Json;
      };
      list_departed: { Args: { p_kind: string; p_organization_id: string; p_search?: string }; Returns: Json };
      list_duty_violations: {
        Args: { p_limit?: number; p_offset?: number; p_organization_id: string; p_search?: string };
        Returns: Json;
      };
      list_eligibilities: {
        Args: { p_organization_id: string; p_project_id?: string; p_user_id: string };
        Returns: Json;
      };
      list_groups: {
        Args: {
          p_descending?: boolean;
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_search?: string;
        };
        Returns: Json;
      };
      list_holders: {
        Args: {
          p_descending?: boolean;
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_permission: string;
          p_project_id?: string;
          p_search?: string;
        };
        Returns: Json;
      };
      list_member_ids: { Args: { p_organization_id: string }; Returns: Json };
      list_members: {
        Args: {
          p_descending?: boolean;
          p_group_id?: string;
          p_kind?: string;
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_project_id?: string;
          p_role_id?: string;
          p_search?: string;
          p_sort?: string;
          p_status?: string;
          p_with_invited?: boolean;
        };
        Returns: Json;
      };
      list_organizations: {
        Args: {
          p_descending?: boolean;
          p_limit?: number;
          p_offset?: number;
          p_search?: string;
          p_sort?: string;
          p_suspended?: boolean;
        };
        Returns: Json;
      };
      list_past_holders: {
        Args: {
          p_from: string;
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_permission: string;
          p_project_id?: string;
          p_search?: string;
          p_until: string;
        };
        Returns: Json;
      };
      list_requests: {
        Args: {
          p_descending?: boolean;
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_search?: string;
          p_show?: string;
        };
        Returns: Json;
      };
      list_review_items: {
        Args: {
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_review_id: string;
          p_search?: string;
          p_show?: string;
        };
        Returns: Json;
      };
      list_reviews: {
        Args: {
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_review_id?: string;
          p_search?: string;
        };
        Returns: Json;
      };
      list_roles: { Args: { p_count_holders?: boolean; p_organization_id: string }; Returns: Json };
      list_time_zones: { Args: Record<PropertyKey, never>; Returns: string[] };
      member_organizations: { Args: Record<PropertyKey, never>; Returns: string[] };
      organizations_with: { Args: { p_in_any_project?: boolean; p_permission: string }; Returns: string[] };
      pay_transaction: {
        Args: { p_idempotency_key?: string; p_reference?: string; p_transaction_id: string };
        Returns: string;
      };
      preview_change: {
        Args: { p_arguments: Json; p_function: string; p_limit?: number; p_organization_id: string };
        Returns: Json;
      };
      projects_with: { Args: { p_permission: string }; Returns: string[] };
      propose_duty_exception: {
        Args: {
          p_conflict_id: string;
          p_expires_at: string;
          p_organization_id: string;
          p_project_id?: string;
          p_reason: string;
          p_user_id: string;
        };
        Returns: string;
      };
      refuse_request: { Args: { p_note: string; p_organization_id: string; p_request_id: string }; Returns: undefined };
      reject_step: { Args: { p_approval_id: string; p_idempotency_key?: string; p_reason: string }; Returns: string };
      release_transaction: {
        Args: { p_idempotency_key?: string; p_reason: string; p_transaction_id: string };
        Returns: string;
      };
      remove_assignment: {
        Args: { p_assignment_id: string; p_organization_id: string; p_reason?: string };
        Returns: undefined;
      };
      remove_duty_exception: { Args: { p_exception_id: string; p_organization_id: string }; Returns: undefined };
      remove_eligibility: {
        Args: { p_eligibility_id: string; p_organization_id: string; p_reason?: string };
        Returns: undefined;
      };
      remove_group_member: {
        Args: { p_group_id: string; p_organization_id: string; p_reason?: string; p_user_id: string };
        Returns: undefined;
      };
      remove_member: { Args: { p_organization_id: string; p_reason?: string; p_user_id: string }; Returns: undefined };
      reroute_transaction: { Args: { p_idempotency_key?: string; p_transaction_id: string }; Returns: string };
      resend_invitation: {
        Args: { p_invitation_id: string; p_organization_id: string; p_project_id?: string };
        Returns: Json;
      };
      reverse_transaction: {
        Args: { p_idempotency_key?: string; p_reason: string; p_transaction_id: string };
        Returns: string;
      };
      revoke_invitation: {
        Args: { p_invitation_id: string; p_organization_id: string; p_project_id?: string; p_reason?: string };
        Returns: undefined;
      };
      row_is_visible_to_caller: { Args: { p_record_id: string; p_record_type: string }; Returns: boolean };
      row_is_visible_to_user: {
        Args: { p_record_id: string; p_record_type: string; p_user_id: string };
        Returns: boolean;
      };
      save_menu: { Args: { p_items: Json; p_organization_id: string; p_version?: string }; Returns: undefined };
      set_member_status: {
        Args: { p_organization_id: string; p_reason?: string; p_status: string; p_user_id: string };
        Returns: undefined;
      };
      set_organization_suspended: {
        Args: { p_organization_id: string; p_reason: string; p_suspended: boolean };
        Returns: undefined;
      };
      set_override: {
        Args: {
          p_effect: string;
          p_expires_at?: string;
          p_organization_id: string;
          p_permission: string;
          p_project_ids?: string[];
          p_reason?: string;
          p_starts_at?: string;
          p_user_id: string;
        };
        Returns: undefined;
      };
      set_record_access: {
        Args: {
          p_fields?: string[];
          p_hidden: boolean;
          p_reason?: string;
          p_record_id: string;
          p_record_type: string;
          p_rule_version?: string;
        };
        Returns: undefined;
      };
      start_review: {
        Args: {
          p_due_at: string;
          p_name: string;
          p_organization_id: string;
          p_project_id?: string;
          p_reviewer_ids: string[];
          p_role_id?: string;
        };
        Returns: string;
      };
      submit_transaction: { Args: { p_idempotency_key?: string; p_transaction_id: string }; Returns: string };
      update_role: {
        Args: {
          p_base_role_id?: string;
          p_description?: string;
          p_name: string;
          p_organization_id: string;
          p_permissions: string[];
          p_rank: number;
          p_reason?: string;
          p_role_id: string;
          p_version: number;
        };
        Returns: undefined;
      };
      withdraw_request: { Args: { p_organization_id: string; p_request_id: string }; Returns: undefined };
    };
    Enums: {
      [_ in never]: never;
    };
    CompositeTypes: {
      [_ in never]: never;
    };
  };
};

type DatabaseWithoutInternals = Omit<Database, '__InternalSupabase'>;

type DefaultSchema = DatabaseWithoutInternals[Extract<keyof Database, 'public'>];

export type Tables<
  DefaultSchemaTableNameOrOptions extends
    keyof (DefaultSchema['Tables'] & DefaultSchema['Views']) | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'] &
        DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Views'])
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'] &
      DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Views'])[TableName] extends {
      Row: infer R;
    }
    ? R
    : never
  : DefaultSchemaTableNameOrOptions extends keyof (DefaultSchema['Tables'] & DefaultSchema['Views'])
    ? (DefaultSchema['Tables'] & DefaultSchema['Views'])[DefaultSchemaTableNameOrOptions] extends {
        Row: infer R;
      }
      ? R
      : never
    : never;

export type TablesInsert<
  DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables'] | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables']
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'][TableName] extends {
      Insert: infer I;
    }
    ? I
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables']
    ? DefaultSchema['Tables'][DefaultSchemaTableNameOrOptions] extends {
        Insert: infer I;
      }
      ? I
      : never
    : never;

export type TablesUpdate<
  DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables'] | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables']
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'][TableName] extends {
      Update: infer U;
    }
    ? U
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables']
    ? DefaultSchema['Tables'][DefaultSchemaTableNameOrOptions] extends {
        Update: infer U;
      }
      ? U
      : never
    : never;

export type Enums<
  DefaultSchemaEnumNameOrOptions extends keyof DefaultSchema['Enums'] | { schema: keyof DatabaseWithoutInternals },
  EnumName extends (DefaultSchemaEnumNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions['schema']]['Enums']
    : never) = never,
> = DefaultSchemaEnumNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions['schema']]['Enums'][EnumName]
  : DefaultSchemaEnumNameOrOptions extends keyof DefaultSchema['Enums']
    ? DefaultSchema['Enums'][DefaultSchemaEnumNameOrOptions]
    : never;

export type CompositeTypes<
  PublicCompositeTypeNameOrOptions extends
    keyof DefaultSchema['CompositeTypes'] | { schema: keyof DatabaseWithoutInternals },
  CompositeTypeName extends (PublicCompositeTypeNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions['schema']]['CompositeTypes']
    : never) = never,
> = PublicCompositeTypeNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions['schema']]['CompositeTypes'][CompositeTypeName]
  : PublicCompositeTypeNameOrOptions extends keyof DefaultSchema['CompositeTypes']
    ? DefaultSchema['CompositeTypes'][PublicCompositeTypeNameOrOptions]
    : never;

export const Constants = {
  public: {
    Enums: {},
  },
} as const;
